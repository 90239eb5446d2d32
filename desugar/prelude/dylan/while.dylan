// A loop is a local method that calls itself last.
define macro while
  { while (?test:expression) ?:body end }
    => { local method loop () if (?test) ?body; loop() end end;
         loop() }
end macro;
