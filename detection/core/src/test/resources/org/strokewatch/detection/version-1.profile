strokewatch-profile 1
# Learned by Strokewatch. The last line is a checksum: only comments may be edited.

[activity left sax]
sax-patterns 1
direction 0.09 0.129
resting ccccccpij 1.0
standing cccccciip 1.0
walking iiiiijphk 0.188
walking iiiijjpii 0.063
walking iiiijjpil 0.25
walking iiijjjphj 0.25
walking iiijjjphk 0.188
walking iiijjjpij 0.125
walking iijjjjpii 0.188
walking iijjjjpil 0.25
walking ijjjjjphk 0.188
walking ijjjjjpii 0.125
walking jjjjjjphi 0.063
walking jjjjjjphk 0.125

[activity right sax]
sax-patterns 1
published 0.102 0.139
resting cccccc 1.0
standing cccccc 1.0
standing dccccc 0.063
standing edcccc 0.063
standing fedccc 0.063
standing hfedcc 0.063
standing jhfedc 0.063
walking ijjjjj 0.125
walking jiijjj 0.063
walking jijjjj 0.125
walking jjiijj 0.063
walking jjijjj 0.125
walking jjjiij 0.063
walking jjjijj 0.125
walking jjjjii 0.063
walking jjjjij 0.125
walking jjjjji 0.125
walking jjjjjj 1.0

[end 522b3107]
