// A persistent search tree: instances made with keywords, union types and recursion.
define class <node> (<object>)
  slot key :: <integer>, required-init-keyword: key:;
  slot left :: false-or(<node>), init-keyword: left:, init-value: #f;
  slot right :: false-or(<node>), init-keyword: right:, init-value: #f;
end;


define method insert (tree :: false-or(<node>), new :: <integer>) => (tree :: <node>)
  case
    ~tree => make(<node>, key: new);
    new < tree.key =>
      make(<node>, key: tree.key, left: insert(tree.left, new), right: tree.right);
    new > tree.key =>
      make(<node>, key: tree.key, left: tree.left, right: insert(tree.right, new));
    otherwise => tree;
  end
end;

define method height (tree == #f) 0 end;
define method height (tree :: <node>) 1 + max(height(tree.left), height(tree.right)) end;

define method grow (count :: <integer>)
  let total = 0;
  let tree = #f;
  for (turn from 1 to count, seed = 1 then modulo(seed * 1103 + 12347, 1000003))
    tree := insert(tree, seed);
    if (modulo(turn, 1000) = 0) total := total + height(tree) end;
  end;
  total
end;

format-out("%d\n", grow(40000));
