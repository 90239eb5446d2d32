// Reason: A local method runs the body and calls itself while the test is true.
// Manual: chapter 14, Statement Macros
define macro while
  { while (?test:expression) ?:body end }
    => { local method loop () if (?test) ?body; loop() end end;
         loop() }
end macro;
