// Reason: A local method runs the body and calls itself until the test is true.
// Manual: chapter 14, Statement Macros
define macro until
  { until (?done:expression) ?:body end }
    => { local method loop () if (?done) #f else ?body; loop() end end;
         loop() }
end macro;
