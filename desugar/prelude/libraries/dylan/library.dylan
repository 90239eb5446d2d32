Module: dylan-user

define module threads
  use dylan;
  use common-extensions, export: { dynamic-bind };
  use thread-primitives;

  export <thread>, <synchronous-thread>, thread-name, thread-id, join-thread, thread-yield,
         current-thread, current-thread-id, sleep, $low-priority, $background-priority,
         $normal-priority, $interactive-priority, $high-priority;
  export <synchronization>, synchronization-name, wait-for, release,
         <lock>, \with-lock, <semaphore>, $semaphore-maximum-count-limit, <exclusive-lock>,
         <simple-lock>, <recursive-lock>, <read-write-lock>, owned?, owned-for-reading?,
         <notification>, associated-lock, release-all;
  export \conditional-update!, \conditional-set-variable!, \atomic-increment!, \atomic-decrement!,
         sequence-point, synchronize-side-effects;
  export <thread-error>, <thread-creation-error>, <thread-inactive-error>, <duplicate-join-error>,
         <count-exceeded-error>, <not-owned-error>, <timeout-expired>, <conditional-update-error>;
end module;
