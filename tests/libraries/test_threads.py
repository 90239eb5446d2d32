"""The threads module. Threads here wait for each other, never for the clock."""

# ruff: noqa: E501

import sys
import threading

import pytest

import desugar
from core.host import stack
from tests.libraries.tables import both_engines, check_table, program
from tests.support import output

SETUP = """
define function spawn (function) make(<thread>, function: function) end;
define function elsewhere (function)
  let (thread, #rest results) = join-thread(spawn(function));
  apply(values, results)
end;
define function together (count, function)
  do(join-thread, map-as(<list>, method (i) spawn(function) end, range(below: count)))
end;
"""


def run(code, **options):
    return desugar.run(program("threads", SETUP + code), **options)


def failure(code, **options):
    with pytest.raises(desugar.DylanError) as caught:
        run(code, **options)
    return caught.value


@pytest.fixture
def frequent_switches():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    yield
    sys.setswitchinterval(interval)


@both_engines
def test_threads_and_locks(engine):
    table = """
    elsewhere(method () values(1, 2) end) --> 1, 2
    let t = make(<thread>, name: "a", function: current-thread); let (a, b) = join-thread(t); values(a == t, b == t, t.thread-name) --> #t, #t, "a"
    values(current-thread().thread-id == current-thread-id(), elsewhere(current-thread-id) == current-thread-id()) --> #t, #f
    let t = spawn(values); join-thread(t); join-thread(t) --> <duplicate-join-error>: joined already
    let gate = make(<semaphore>); let (a, b) = values(spawn(curry(wait-for, gate)), spawn(values)); let first = join-thread(a, b); release(gate); join-thread(a); first == b --> #t
    let l = make(<lock>); values(with-lock (l) l.owned? end, l.owned?, instance?(l, <simple-lock>)) --> #t, #f, #t
    let l = make(<lock>); block (out) with-lock (l) out() end end; l.owned? --> #f
    let l = make(<lock>); with-lock (l) elsewhere(method () with-lock (l, timeout: 0) 1 failure 2 end end) end --> 2
    with-lock (make(<semaphore>), timeout: 0.001) 1 end --> <timeout-expired>: not free before the timeout
    let l = make(<lock>, name: "door"); with-lock (l) wait-for(l) end --> <simple-error>: owns door already
    release(make(<lock>)) --> <not-owned-error>: does not own the lock
    let l = make(<recursive-lock>); with-lock (l) with-lock (l) end; values(l.owned?, elsewhere(curry(try, l))) end --> #t, #f
    let s = make(<semaphore>, initial-count: 2); values(try(s), try(s), try(s)) --> #t, #t, #f
    release(make(<semaphore>, initial-count: 1, maximum-count: 1)) --> <count-exceeded-error>: maximum count, 1
    let l = make(<read-write-lock>); values(try(l), try(l), l.owned?, try(l, mode: #"write")) --> #t, #t, #f, #f
    let l = make(<read-write-lock>); with-lock (l) end; values(try(l, mode: #"write"), l.owned?, try(l)) --> #t, #t, #f
    let l = make(<lock>); with-lock (l) values(wait-for(make(<notification>, lock: l), timeout: 0.001), l.owned?) end --> #f, #t
    release-all(make(<notification>, lock: make(<lock>))) --> <not-owned-error>: claim it first
    wait-for(make(<semaphore>)) --> <simple-error>: deadlock
    wait-for(make(<lock>), timeout: "soon") --> <type-error>: a timeout
    """
    setup = "define function try (l, #rest more) apply(wait-for, l, timeout: 0, more) end;"
    check_table("threads", table, SETUP + setup, engine=engine)


@both_engines
def test_conditional_updates(engine):
    table = """
    conditional-update! (n = *n*) n + 1 end --> 1
    conditional-update! (n :: <integer> = *n*) n + 1 success #"yes" failure #"no" end --> #"yes"
    conditional-update! (n = *n*) *n* := 10; n + 1 failure *n* end --> 10
    conditional-update! (n = *n*) *n* := 20; n + 1 success 1 end --> <conditional-update-error>: changed the place
    values(atomic-increment!(*n*), atomic-increment!(*n*, 5), atomic-decrement!(*n*), atomic-decrement!(*n*, 5)) --> 21, 26, 25, 20
    values(conditional-set-variable!(*n*, 1, 0), conditional-set-variable!(*n*, 1, 20), *n*) --> #f, #t, 1
    let p = list(1); atomic-increment!(p.head); atomic-increment!(head(p), 2); p --> #(4)
    let v = vector(1); conditional-update! (n = v[0]) n + 1 end; v --> #[2]
    """
    setup = """
    define locked variable *n* = 0;
    define function head-conditional-updater (new, old, p) p.head == old & (p.head := new) end;
    define function element-conditional-updater (new, old, v, i) v[i] == old & (v[i] := new) end;
    """
    check_table("threads", table, setup, engine=engine)


@both_engines
def test_no_update_is_lost(engine, frequent_switches):
    code = """
    define locked variable *atomic* = 0;
    let (guarded, lock) = values(0, make(<lock>));
    together(6, method ()
                  for (i from 1 to 50)
                    atomic-increment!(*atomic*);
                    with-lock (lock) let old = guarded; thread-yield(); guarded := old + 1 end
                  end
                end);
    values(*atomic*, guarded)
    """
    assert run(code, engine=engine) == (300, 300)


@both_engines
def test_a_queue_with_a_notification(engine, frequent_switches):
    code = """
    let (queue, lock) = values(make(<deque>), make(<lock>));
    let filled = make(<notification>, lock: lock);
    local method take () with-lock (lock) while (queue.empty?) wait-for(filled) end; pop(queue) end end;
    let reader = spawn(method () for (i from 1 to 60, sum = 0 then sum + take()) finally sum end end);
    together(3, method () for (i from 1 to 20) with-lock (lock) push-last(queue, i); release(filled) end end end);
    let (thread, sum) = join-thread(reader);
    sum
    """
    assert run(code, engine=engine) == (630,)


@both_engines
def test_each_thread_has_its_own_variables(engine):
    code = """
    define thread variable *depth* :: <integer> = 0;
    *depth* := 1;
    dynamic-bind (*depth* = 2)
      let (first, bound)
        = elsewhere(method () values(*depth*, dynamic-bind (*depth* = 3) *depth* end) end);
      elsewhere(method () *depth* := 4 end);
      values(first, bound, *depth*, block () *depth* := "deep" exception (<type-error>) #f end)
    end
    """
    assert run(code, engine=engine) == (0, 3, 2, False)


def test_each_thread_has_its_own_way_of_printing():
    code = """
    let show = curry(print-to-string, #(1, 2, 3));
    dynamic-bind (*print-length* = 1)
      values(elsewhere(show), elsewhere(method () *print-length* := 2; show() end), show())
    end
    """
    shown = desugar.run(program("threads print", SETUP + code))
    assert shown == ("#(1, 2, 3)", "#(1, 2, ...)", "#(1, ...)")


@both_engines
def test_each_thread_has_its_own_handlers(engine):
    code = """
    define class <ping> (<condition>) end;
    let (established, signalled) = values(make(<semaphore>), make(<semaphore>));
    let handler <ping> = always("main");
    let other = spawn(method ()
                        let unhandled = signal(make(<ping>));
                        let handler <ping> = always("other");
                        release(established);
                        wait-for(signalled);
                        values(unhandled, signal(make(<ping>)))
                      end);
    wait-for(established);
    let own = signal(make(<ping>));
    release(signalled);
    let (thread, unhandled, handled) = join-thread(other);
    values(own, unhandled, handled)
    """
    assert run(code, engine=engine) == ("main", False, "other")


@both_engines
def test_a_thread_can_recurse_deeply(engine):
    code = """
    define function depth (n) if (n = 0) 0 else 1 + depth(n - 1) end end;
    elsewhere(curry(depth, 5000))
    """
    assert run(code, engine=engine) == (5000,)


@both_engines
@pytest.mark.parametrize("meanwhile", ["join-thread(worker)", "while (#t) end", "sleep(1000)"])
def test_an_unhandled_error_ends_the_program_at_its_own_line(engine, meanwhile):
    code = f"""
    define function work () error("out of tea"); 1 end;
    let worker = make(<thread>, name: "kettle", function: work);
    block () {meanwhile} exception (<error>) end
    """
    error = failure(code, engine=engine)
    assert error.message == 'out of tea (in the thread "kettle")'
    assert 'error("out of tea")' in program("threads", SETUP + code).split("\n")[error.line - 1]


def test_a_thread_can_exit_the_application(cli):
    code = SETUP + "spawn(curry(exit-application, 3)); while (#t) end"
    assert cli("run", "-", stdin=program("threads", code).encode()).status == 3


def test_the_listener_outlives_a_thread_that_fails(cli):
    entries = b""":use dylan
    let gate = make(<semaphore>);
    let t = make(<thread>, function: method () wait-for(gate); error("boom") end);
    begin release(gate); join-thread(t) end
    block () 1 cleanup format-out("tidy ") end
    """
    result = cli("repl", stdin=entries)
    assert "boom (in thread 2)" in result.err
    assert result.out.split()[-2:] == ["tidy", "1"]


def test_an_exit_procedure_stays_in_its_thread():
    assert "belongs to another thread" in failure("block (out) elsewhere(out) end").message


def test_a_deadlock_is_an_error():
    code = "let lock = make(<lock>); with-lock (lock) elsewhere(curry(wait-for, lock)) end"
    assert failure(code).message.startswith("deadlock")


@both_engines
def test_threads_end_with_the_program_and_run_no_cleanup(engine):
    code = """
    let started = make(<semaphore>);
    for (wait in list(method () while (#t) end end, curry(sleep, 1000)))
      spawn(method () block () release(started); wait() cleanup format-out("late") end end);
      wait-for(started)
    end
    """
    before = threading.active_count()
    assert output(program("threads", SETUP + code), engine=engine) == ""
    assert threading.active_count() == before


def test_where_no_thread_can_start_locks_still_work(monkeypatch):
    def refuse(*arguments):
        raise RuntimeError("can't start new thread")

    monkeypatch.setattr(stack, "start_thread", refuse)
    table = """
    spawn(values) --> <thread-creation-error>: no thread can be started
    with-lock (make(<lock>)) sleep(0.001); current-thread().thread-name end --> "Main thread"
    """
    check_table("threads", table, SETUP)


@both_engines
def test_threads_may_be_the_first_to_use_anything(engine, frequent_switches):
    code = """
    define class <cell> (<object>) slot content, init-keyword: content: end;
    define method unwrap (cell :: <cell>) cell.content end;
    let (start, lock, seen) = values(make(<semaphore>), make(<lock>), #());
    let threads
      = map-as(<list>,
               method (i)
                 spawn(method ()
                         wait-for(start);
                         let made = later(split("a b", ' '));
                         with-lock (lock) seen := add-new!(seen, made, test: \\=) end
                       end)
               end,
               range(below: 8));
    for (thread in threads) release(start) end;
    do(join-thread, threads);
    define function later (words)
      list(as(<symbol>, join(words, "-")), unwrap(make(<cell>, content: <cell>)))
    end;
    seen.size
    """
    assert run(code, engine=engine) == (1,)
