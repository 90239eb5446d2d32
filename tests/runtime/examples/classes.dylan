define abstract class <vessel> (<object>)
  slot litres :: <integer> = 0, init-keyword: litres:;
  slot label;
  class slot made = 0;
  each-subclass slot colour, init-keyword: colour:;
end;
define class <jug> (<vessel>) keyword litres:, init-value: 2; end;
define class <cask> (<vessel>) required keyword litres:; end;
define class <lidded> (<object>) slot lid = #"on"; end;
define class <stein> (<jug>, <lidded>) inherited slot lid = #"hinged"; end;
define primary class <left> (<object>) end;
define primary class <right> (<object>) end;
define class <entry> (<object>) slot text = "", required-init-keyword: text:; end;
define generic width (thing);
define generic width-setter (width, thing);
define function described (#rest options)
  make(<class>, slots: list(concatenate(list(getter: width, setter: width-setter), options)))
end;

make(<jug>).litres; // ⇒ 2
make(<stein>).lid; // ⇒ #"hinged"
make(<vessel>); // ⇒ <error> abstract
make(<cask>); // ⇒ <error> needs the keyword argument litres:
make(<jug>, litre: 1); // ⇒ <error> does not take the keyword litre: (it takes colour:, litres:)
make(<jug>, litres: 1.5); // ⇒ <type-error> as the slot litres must be
make(<jug>, 1, 2); // ⇒ <error> where a keyword belongs
make(<jug>).label; // ⇒ <error> the slot label of this <jug> has not been initialized
make(<jug>).litres := #f; // ⇒ <type-error> #f is not of type
litres(identity); // ⇒ <error> no method of litres
litres(identity) := 1; // ⇒ <error> no method of litres-setter
make(<jug>).made := 4; make(<stein>).made; // ⇒ 4
make(<jug>, colour: 1); slot-initialized?(make(<stein>), colour); // ⇒ #f
slot-initialized?(make(<jug>), lid); // ⇒ <error> not the getter
make(<entry>, text: "a").text; // ⇒ "a"
all-superclasses(<stein>) = list(<stein>, <jug>, <vessel>, <lidded>, <object>); // ⇒ #t
direct-subclasses(<vessel>) = list(<jug>, <cask>); // ⇒ #t
make(<class>, superclasses: list(<object>, <jug>)); // ⇒ <error> consistent order
make(<class>, superclasses: <integer>); // ⇒ <sealed-object-error> sealed class
make(<class>, superclasses: list(<left>, <right>)); // ⇒ <error> primary classes
make(described(init-keyword: #"w", type: <integer>), w: 3).width; // ⇒ 3
make(described(init-value: 1, deferred-type: always(<string>))); // ⇒ <type-error> the slot width
make(described(init-function: always(8), allocation: #"class")).width; // ⇒ 8
make(<integer>); // ⇒ <error> cannot be made
make(type-union(<jug>, <cask>)); // ⇒ <error> cannot be made
