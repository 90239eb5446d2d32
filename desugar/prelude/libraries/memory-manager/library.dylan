Module: dylan-user

define module memory-manager
  use dylan;
  use system-primitives;

  export collect-garbage, collect-garbage!, mark-garbage, block-promotion, enable-gc-messages,
         \with-ramp-allocation;
end module;
