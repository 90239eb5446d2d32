// Reads arithmetic from strings, character by character, into trees, and evaluates them.
define abstract class <expression> (<object>) end;

define class <constant> (<expression>)
  constant slot number :: <integer>, required-init-keyword: number:;
end;

define class <name> (<expression>)
  constant slot spelling :: <string>, required-init-keyword: spelling:;
end;

define class <operation> (<expression>)
  constant slot operator :: <character>, required-init-keyword: operator:;
  constant slot left :: <expression>, required-init-keyword: left:;
  constant slot right :: <expression>, required-init-keyword: right:;
end;

define function digit? (c :: <character>) c >= '0' & c <= '9' end;
define function letter? (c :: <character>) c >= 'a' & c <= 'z' end;

define function tokenize (text :: <string>) => (tokens :: <deque>)
  let tokens = make(<deque>);
  let index = 0;
  local method run-of (test :: <function>) => (run :: <string>)
          let start = index;
          while (index < text.size & test(text[index])) index := index + 1 end;
          copy-sequence(text, start: start, end: index)
        end;
  while (index < text.size)
    let c = text[index];
    case
      c == ' ' => index := index + 1;
      digit?(c) => push-last(tokens, string-to-integer(run-of(digit?)));
      letter?(c) => push-last(tokens, run-of(letter?));
      otherwise => push-last(tokens, c); index := index + 1;
    end
  end;
  tokens
end;

define function parse-chain (tokens :: <deque>, operators :: <string>, parse-part :: <function>)
  let tree = parse-part(tokens);
  while (~empty?(tokens) & member?(first(tokens), operators))
    tree := make(<operation>, operator: pop(tokens), left: tree, right: parse-part(tokens))
  end;
  tree
end;

define function parse-sum (tokens) parse-chain(tokens, "+-", parse-product) end;
define function parse-product (tokens) parse-chain(tokens, "*", parse-atom) end;

define function parse-atom (tokens :: <deque>) => (tree :: <expression>)
  let token = pop(tokens);
  select (token by instance?)
    <integer> => make(<constant>, number: token);
    <string> => make(<name>, spelling: token);
    otherwise => let inner = parse-sum(tokens); pop(tokens); inner;
  end
end;

define generic evaluate (tree :: <expression>, names :: <table>) => (value :: <integer>);
define method evaluate (tree :: <constant>, names :: <table>) => (value :: <integer>)
  tree.number
end;
define method evaluate (tree :: <name>, names :: <table>) => (value :: <integer>)
  names[tree.spelling]
end;
define method evaluate (tree :: <operation>, names :: <table>) => (value :: <integer>)
  let (a, b) = values(evaluate(tree.left, names), evaluate(tree.right, names));
  select (tree.operator)
    '+' => a + b;
    '-' => a - b;
    '*' => a * b;
  end
end;

define function main () => ()
  let names = make(<string-table>);
  names["width"] := 12;
  names["height"] := 7;
  let total = 0;
  for (n from 1 to 7000)
    let text = format-to-string("(width + %d) * (height - 3) + %d * width - (1 + 2 * (height + %d))",
                                n, modulo(n, 13), n * 3);
    total := total + evaluate(parse-sum(tokenize(text)), names)
  end;
  format-out("%d\n", total)
end;

main();
