"""The object system, shared by both engines: values, types, slots, dispatch and conditions."""
