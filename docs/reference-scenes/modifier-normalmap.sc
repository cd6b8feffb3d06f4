include stage/card.sc
modifier { name relief type normalmap texture stage/studs.png }
instance { name shown geometry card transform { rotatex -20 rotatez 15 translate 0 -0.4 0 } shader coral modifier relief }
