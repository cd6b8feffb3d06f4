include stage/props.sc
light { type point color 1 0.9 0.75 power 300 p -1.6 -1.8 2.8 }
