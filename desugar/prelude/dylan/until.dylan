define macro until
  { until (?done:expression) ?:body end }
    => { local method loop () if (?done) #f else ?body; loop() end end;
         loop() }
end macro;
