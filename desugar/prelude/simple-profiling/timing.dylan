// Reason: The body runs while a timer does.
//
// Gives the time that the body took, as seconds and microseconds.
define macro timing
  { timing () ?:body end }
    => { let clock = make(<profiling-timer>); timer-start(clock); ?body; timer-stop(clock) }
end macro;
