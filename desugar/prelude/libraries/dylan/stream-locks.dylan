Module: threads
Synopsis: What `lock-stream` and its relatives do with the lock of a stream.

define method use-stream-lock (lock :: <lock>, operation :: <symbol>)
  select (operation)
    #"take" => wait-for(lock);
    #"release" => release(lock);
    #"test" => owned?(lock);
  end
end method;
