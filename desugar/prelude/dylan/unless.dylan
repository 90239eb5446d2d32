define macro unless
  { unless (?test:expression) ?:body end }
    => { if (?test) #f else ?body end }
end macro;
