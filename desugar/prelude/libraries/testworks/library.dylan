Module: dylan-user

define module testworks
  use common-dylan;
  use file-system,
    import: { ensure-directories-exist, file-exists?, with-open-file, working-directory };
  use format;
  use locators,
    import: { <file-locator>, merge-locators, subdirectory-locator };
  use simple-random;
  use standard-io;
  use streams;
  use testworks-primitives;
  use threads, import: { dynamic-bind };

  export
    test-definer, benchmark-definer, suite-definer, benchmark-repeat,
    <test>, <benchmark>, <suite>, register-component;

  export
    assert-true, assert-false, assert-equal, assert-not-equal,
    assert-instance?, assert-not-instance?,
    assert-condition, assert-signals, assert-no-condition, assert-no-errors,
    expect, expect-true, expect-false, expect-equal, expect-not-equal,
    expect-instance?, expect-not-instance?, expect-condition, expect-no-condition,
    check, check-true, check-false, check-equal, check-instance?,
    check-condition, check-no-condition, check-no-errors,
    check-equal-failure-detail;

  export
    run-test-application, run-tests, <test-runner>, *runner*,
    runner-components, runner-debug, runner-options, runner-output-stream, runner-progress,
    test-option, test-output, test-temp-directory, write-test-file;

  export
    interface-specification-suite-definer, interface-specification-classes,
    interface-specification-class-instantiable?, make-test-instance, destroy-test-instance;
end module;
