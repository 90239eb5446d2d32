// Posts transactions to accounts, with `initialize` methods, keywords and a condition.
define class <account> (<object>)
  constant slot owner :: <string>, required-init-keyword: owner:;
  slot balance :: <integer> = 0;
  constant slot history :: <stretchy-vector> = make(<stretchy-vector>);
end;

define class <savings> (<account>)
  constant slot reserve :: <integer> = 50, init-keyword: reserve:;
end;

define class <entry> (<object>)
  constant slot amount :: <integer>, required-init-keyword: amount:;
  constant slot reason :: <symbol> = #"other", init-keyword: reason:;
  slot serial :: <integer>;
end;

define class <overdrawn> (<error>) end;

define variable *serial* = 0;

define method initialize (entry :: <entry>, #key) => ()
  next-method();
  entry.serial := (*serial* := *serial* + 1);
end;

define method initialize (account :: <account>, #key opening = 0) => ()
  next-method();
  post(account, opening, reason: #"opening");
end;

define method available (account :: <account>) account.balance end;
define method available (account :: <savings>) max(0, next-method() - account.reserve) end;

define method post (account :: <account>, amount :: <integer>, #key reason = #"other", fee = 0)
  if (amount < 0 & fee - amount > available(account)) error(make(<overdrawn>)) end;
  add!(account.history, make(<entry>, amount: amount - fee, reason: reason));
  account.balance := account.balance + amount - fee
end;

define function simulate (days :: <integer>) => ()
  let accounts = map-as(<vector>,
                        method (n)
                          make(if (even?(n)) <savings> else <account> end,
                               owner: format-to-string("owner %d", n), opening: 100 + n)
                        end,
                        range(below: 40));
  let (seed, refused) = values(1, 0);
  for (day from 1 to days)
    seed := modulo(seed * 75 + 74, 65537);
    let source = accounts[modulo(seed, 40)];
    let target = accounts[modulo(day, 40)];
    let sum = min(modulo(seed, 23), 20);
    block ()
      post(source, - sum, reason: #"transfer", fee: if (sum > 15) 1 else 0 end);
      post(target, sum + 1, reason: #"transfer");
    exception (<overdrawn>)
      refused := refused + 1
    end
  end;
  let transfers = 0;
  for (account in accounts)
    transfers := transfers + size(choose(method (e) e.reason == #"transfer" end, account.history))
  end;
  format-out("%d %d %d\n", refused, transfers, reduce(\+, 0, map(balance, accounts)))
end;

simulate(100000);
