strokewatch-profile 1
# Learned by Strokewatch. The last line is a checksum: only comments may be edited.

[baseline]
kind-0 31 20 3 7 4 7 24 32
kind-1 4 0 0 0 1 0 0 4
kind-10 1 1 0 0 0 2 0 0
kind-11 1 8 8 19 33 10 0 4
kind-2 2 0 0 0 0 1 0 3
kind-3 10 2 1 3 2 0 3 12
kind-4 15 4 1 4 8 5 3 16
kind-5 9 3 3 0 1 4 1 15
kind-6 0 0 0 0 0 0 0 4
kind-7 1 1 2 3 0 1 2 5
kind-8 7 2 5 11 13 4 5 9
left 0 -100 -100 0 0
right 0 -100 -100 0 0

[end bf65995f]
