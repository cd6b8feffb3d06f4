include stage/view.sc
gi { type fake up 0 0 1 sky 1 1 1 ground 0.1 0.1 0.1 }
shader { name backdrop type constant color 0.03 0.3 0.34 }
object { shader backdrop type background }
object { shader coral type sphere c 0 0 0.9 r 1 }
