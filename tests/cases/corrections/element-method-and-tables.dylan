// How a table keeps its entries is its own affair.
define method element (v :: <simple-object-vector>, i == 0, #key default) #"mine" end;
define table $ages = { #"ann" => 7 };
define function show () for (age keyed-by name in $ages) format-out("%= %=\n", name, age) end end;
show();
