// ==> library.dylan <==
Module: dylan-user

// view: --keep for,function,when
define library l use common-dylan; use io; end;
define module a use common-dylan; use format-out; export counter-definer; end;
define module b use a; end;

// ==> a.dylan <==
Module: a

define macro counter-definer
  { define counter ?class:name end }
    => { define class ?class (<object>) slot count = 1 end;
         define generic bumped (counter);
         define method bumped (counter :: ?class)
           block (return)
             local method finish () return(counter.count) end;
             counter.count := counter.count + 1;
             for (i in #(1)) finish() end
           cleanup
             #f
           end
         end;
         define variable total = begin let n = bumped(make(?class)); when (n) n + 1 end end;
         define function report () format-out("%d\n", total) end;
         report() }
end;

// ==> b.dylan <==
Module: b

define counter <c> end;
