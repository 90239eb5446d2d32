// Makes deep recursion a Python exception, where it would otherwise kill Pyodide.
//
// WebAssembly has two stacks. CPython watches the one in its own memory, but the browser's hidden
// one is far smaller and runs out first. This reaches into CPython to keep it within that, so
// check it when Pyodide's version changes: the tests of deep recursion will tell.

const FRAMES = 200_000; // of Python, which take neither stack
const VISIBLE_STACK = 56 * 1024; // under 48 KiB, CPython would put off freeing objects for ever
const PADDING = 256;
const TP_DEALLOC = 24; // its offset in a PyTypeObject

export function guardStack(pyodide) {
  const c = pyodide._module;
  c._PyUnstable_ThreadState_SetStackProtection(c._PyThreadState_Get(), c.stackSave() - VISIBLE_STACK, VISIBLE_STACK);

  // CPython frees a long chain in pieces once it sees the stack fill. Freeing these kinds of
  // object uses only the hidden stack, so they are made to use some of the other.
  for (const type of [c._PyTraceBack_Type, c._PyFrame_Type, c._PyList_Type, c._PyDict_Type, c._PyCell_Type]) {
    const slot = (type + TP_DEALLOC) / 4;
    const free = c.wasmTable.get(c.HEAPU32[slot]);
    c.HEAPU32[slot] = c.addFunction((object) => {
      const top = c.stackSave();
      c.stackAlloc(PADDING);
      free(object);
      c.stackRestore(top);
    }, "vp");
  }
  pyodide.pyimport("sys").setrecursionlimit(FRAMES);
}
