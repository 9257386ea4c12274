;; A contract that keeps a running total.
(module
  (global $total (mut i32) (i32.const 0))
  (func (export "add") (param $amount i32) (result i32)
    (global.set $total (i32.add (global.get $total) (local.get $amount)))
    (global.get $total)))
