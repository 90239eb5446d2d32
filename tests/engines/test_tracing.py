from tests.engines.harness import Running, core_of


class Recorder:
    def __init__(self):
        self.events = []

    def called(self, span, name, function, arguments):
        self.events.append(("call", name, len(arguments)))

    def returned(self, span, results):
        self.events.append(("return", len(results)))

    def left(self, span):
        self.events.append(("left",))

    def assigned(self, span, name, value):
        self.events.append(("assign", name, value))

    def signalled(self, span, condition):
        self.events.append(("signal", span.line))


def events_of(source):
    recorder = Recorder()
    Running("reference", tracer=recorder).run(core_of(source))
    return recorder.events


def test_events_come_in_order():
    assert events_of("let x = 0; x := values(negative(-1), 2)") == [
        *(("call", "negative", 1), ("return", 1)),
        *(("call", "values", 2), ("return", 2)),
        ("assign", "x", 1),
    ]


def test_a_call_that_is_left_is_closed():
    events = events_of('block ()\nerror("x") exception (<error>) 0 end')
    assert events[:2] == [("call", "error", 1), ("signal", 2)]
    assert sum(event[0] == "call" for event in events) == sum(
        event[0] in ("return", "left") for event in events
    )


def test_the_method_that_a_loop_becomes_is_not_shown():
    names = {event[1] for event in events_of("for (i from 0 below 2) end") if event[0] == "call"}
    assert names == {"<", "+"}
