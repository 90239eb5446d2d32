// ==> library.dylan <==
Module: dylan-user

define library tally
  use common-dylan;
  use io;
end;

define module counting
  use common-dylan;
  export counted, \counting;
end;

define module tally
  use common-dylan;
  use format-out;
  use counting;
end;

// ==> counting.dylan <==
Module: counting

define variable *count* = 0;

define constant bump = method () *count* := \+(*count*, 1) end;

define constant counted = method () *count* end;

// ==> main.dylan <==
Module: tally

// Each turn is counted.
let v = vector(1, 2, 3);
begin
  let collection = v;
  let (initial-state, limit, next-state, finished-state?, current-key,
       current-element) = forward-iteration-protocol(collection);
  local method loop (state, i)
          if (finished-state?(collection, state, limit))
            #f
          else
            let x = current-element(collection, state);
            bump:counting:tally();
            begin
              let temp = \*(x, 2);
              element-setter(temp, v, i);
              temp
            end;
            loop(next-state(collection, state), \+(i, 1))
          end
        end;
  loop(initial-state, 0)
end;
begin
  let outcome = block (escape)
                  let handler <error>
                    = method (condition, next-handler)
                        escape(method ()
                                 format-out("%= %d\n", v, counted())
                               end)
                      end;
                  let (#rest results) = error("no");
                  method () apply(values, results) end
                end;
  outcome()
end;
