Module: threads

define class <not-owned-error> (<thread-error>) end;
define class <count-exceeded-error> (<thread-error>) end;

define class <timeout-expired> (<serious-condition>, <simple-condition>)
  constant slot expired-synchronization, required-init-keyword: synchronization:;
  inherited slot condition-format-string
    = "the lock was not free before the timeout: a `failure` clause can say what to do then";
end;

define open generic wait-for (object :: <synchronization>, #key timeout)
 => (success? :: <boolean>);
define open generic release (object :: <synchronization>, #key) => ();
define open generic owned? (lock :: <exclusive-lock>) => (owned? :: <boolean>);
define open generic synchronization-name (object :: <synchronization>)
 => (name :: false-or(<string>));

define open abstract class <synchronization> (<object>)
  constant slot synchronization-name :: false-or(<string>) = #f, init-keyword: name:;
end;

define open abstract class <lock> (<synchronization>) end;

define method make (class == <lock>, #rest options, #key) => (lock :: <lock>)
  apply(make, <simple-lock>, options)
end;

// Reason: The body runs between `wait-for` and `release`, however it is left.
define macro with-lock
  { with-lock (?lock:expression, ?options:*) ?:body failure ?failed:body end }
    => { let lock = ?lock;
         if (wait-for(lock, ?options))
           block () ?body cleanup release(lock) end
         else
           ?failed
         end }
  { with-lock (?lock:expression, ?options:*) ?:body end }
    => { let lock = ?lock;
         if (wait-for(lock, ?options))
           block () ?body cleanup release(lock) end
         else
           signal(make(<timeout-expired>, synchronization: lock))
         end }
end macro;

// Semaphores

define constant $semaphore-maximum-count-limit = 1000000;
define constant <count> = limited(<integer>, min: 0);

define open primary class <semaphore> (<lock>)
  slot semaphore-count :: <count> = 0, init-keyword: initial-count:;
  constant slot maximum-count :: <count> = $semaphore-maximum-count-limit,
    init-keyword: maximum-count:;
end;

define method wait-for (semaphore :: <semaphore>, #key timeout) => (success? :: <boolean>)
  %await(method ()
           semaphore.semaphore-count > 0
             & (semaphore.semaphore-count := semaphore.semaphore-count - 1)
         end,
         timeout)
end;

define method release (semaphore :: <semaphore>, #key) => ()
  %atomically(method ()
                semaphore.semaphore-count < semaphore.maximum-count
                  & (semaphore.semaphore-count := semaphore.semaphore-count + 1)
              end)
    | refuse(<count-exceeded-error>, "this semaphore is at its maximum count, %d, already",
             semaphore.maximum-count)
end;

// Locks that one thread owns

define open abstract class <exclusive-lock> (<lock>)
  slot lock-owner :: false-or(<integer>) = #f;
end;

define method make (class == <exclusive-lock>, #rest options, #key) => (lock :: <lock>)
  apply(make, <simple-lock>, options)
end;

define method owned? (lock :: <exclusive-lock>) => (owned? :: <boolean>)
  lock.lock-owner == %thread-id()
end;

define function claim (lock :: <exclusive-lock>, timeout) => (success? :: <boolean>)
  %await(method () ~lock.lock-owner & (lock.lock-owner := %thread-id()) end, timeout)
end;

define function check-owned (lock :: <exclusive-lock>) => ()
  unless (lock.owned?)
    refuse(<not-owned-error>, "this thread does not own %s: claim it first, as `with-lock` does",
           lock.synchronization-name | "the lock")
  end
end;

define function give-up (lock :: <exclusive-lock>) => ()
  check-owned(lock);
  %atomically(method () lock.lock-owner := #f end)
end;

define open primary class <simple-lock> (<exclusive-lock>) end;

define method wait-for (lock :: <simple-lock>, #key timeout) => (success? :: <boolean>)
  if (lock.owned?)
    error("this thread owns %s already: only a <recursive-lock> can be claimed twice",
          lock.synchronization-name | "the lock")
  end;
  claim(lock, timeout)
end;

define method release (lock :: <simple-lock>, #key) => ()
  give-up(lock)
end;

define open primary class <recursive-lock> (<exclusive-lock>)
  slot claim-count :: <integer> = 0;
end;

define method wait-for (lock :: <recursive-lock>, #key timeout) => (success? :: <boolean>)
  if (lock.owned? | claim(lock, timeout))
    lock.claim-count := lock.claim-count + 1;
    #t
  end
end;

define method release (lock :: <recursive-lock>, #key) => ()
  check-owned(lock);
  lock.claim-count := lock.claim-count - 1;
  if (lock.claim-count == 0) give-up(lock) end
end;

define open primary class <read-write-lock> (<exclusive-lock>)
  slot reader-count :: <integer> = 0;
end;

define function owned-for-reading? (lock :: <read-write-lock>) => (read? :: <boolean>)
  lock.reader-count > 0
end;

define method wait-for
    (lock :: <read-write-lock>, #key timeout, mode :: one-of(#"read", #"write") = #"read")
 => (success? :: <boolean>)
  %await(method ()
           case
             lock.lock-owner => #f;
             mode == #"read" => lock.reader-count := lock.reader-count + 1;
             lock.reader-count == 0 => lock.lock-owner := %thread-id();
           end
         end,
         timeout)
end;

define method release (lock :: <read-write-lock>, #key) => ()
  %atomically(method () lock.reader-count > 0 & (lock.reader-count := lock.reader-count - 1) end)
    | give-up(lock)
end;

// Notifications. Each waiting thread has a ticket, and a release takes it out of the queue.

define class <notification> (<synchronization>)
  constant slot associated-lock :: <simple-lock>, required-init-keyword: lock:;
  constant slot tickets :: <deque> = make(<deque>);
end;

define method wait-for (notification :: <notification>, #key timeout) => (success? :: <boolean>)
  let (lock, queue) = values(notification.associated-lock, notification.tickets);
  check-owned(lock);
  let ticket = vector(#f);
  push-last(queue, ticket);
  give-up(lock);
  block ()
    %await(method () ticket[0] end, timeout)
  cleanup
    claim(lock, #f);
    unless (ticket[0]) remove!(queue, ticket) end
  end;
  ticket[0]
end;

define method release (notification :: <notification>, #key) => ()
  check-owned(notification.associated-lock);
  unless (notification.tickets.empty?)
    %atomically(method () pop(notification.tickets)[0] := #t end)
  end
end;

define function release-all (notification :: <notification>) => ()
  check-owned(notification.associated-lock);
  until (notification.tickets.empty?) release(notification) end
end;
