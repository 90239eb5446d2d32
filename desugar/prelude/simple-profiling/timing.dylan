// Reason: It is `profiling` of the processor time.
//
// Gives the processor time that the body took, as seconds and microseconds.
define macro timing
  { timing () ?:body end }
    => { profiling (cpu-time-seconds, cpu-time-microseconds)
           ?body
         results
           values(cpu-time-seconds, cpu-time-microseconds)
         end }
end macro;
