include stage/props.sc
light { type directional source -4 -3 6 target 0 0 0.3 radius 1.5 emit 3.5 3.2 2.7 }
