serial = 0


class Overdrawn(Exception):
    pass


class Entry:
    def __init__(self, amount, reason="other"):
        global serial
        self.amount, self.reason = amount, reason
        serial += 1
        self.serial = serial


class Account:
    def __init__(self, owner, opening=0):
        self.owner, self.balance, self.history = owner, 0, []
        self.post(opening, reason="opening")

    def available(self):
        return self.balance

    def post(self, amount, reason="other", fee=0):
        if amount < 0 and fee - amount > self.available():
            raise Overdrawn
        self.history.append(Entry(amount=amount - fee, reason=reason))
        self.balance += amount - fee


class Savings(Account):
    def __init__(self, owner, opening=0, reserve=50):
        self.reserve = reserve
        super().__init__(owner, opening)

    def available(self):
        return max(0, super().available() - self.reserve)


def simulate(days):
    accounts = [(Account if n % 2 else Savings)(f"owner {n}", opening=100 + n) for n in range(40)]
    seed, refused = 1, 0
    for day in range(1, days + 1):
        seed = (seed * 75 + 74) % 65537
        source, target = accounts[seed % 40], accounts[day % 40]
        amount = min(seed % 23, 20)
        try:
            source.post(-amount, reason="transfer", fee=1 if amount > 15 else 0)
            target.post(amount + 1, reason="transfer")
        except Overdrawn:
            refused += 1
    transfers = 0
    for account in accounts:
        transfers += len([e for e in account.history if e.reason == "transfer"])
    print(refused, transfers, sum(account.balance for account in accounts))


simulate(100000)
