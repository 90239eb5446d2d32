// A table that is needed before its definition is reached is already full.
define constant $yard = $lengths[#"yard"];
define table $lengths = { #"foot" => 12, #"yard" => 3 * $lengths[#"foot"] };
format-out("%d\n", $yard);
