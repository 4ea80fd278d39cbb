@ For the tests of promises on the command line, after shapes.S.
#include "shapes.S"

function halts
    b halts

@ Loops of 3 and 8 passes, which the compiler has given one head.
function merged_nest
    push {r4, r5, r6, lr}
    movs r4, #3
    movs r5, #8
1:  bl straight
    cmp r0, #0
    beq 2f
    subs r5, #1
    bne 1b
    movs r5, #8
    subs r4, #1
    bne 1b
2:  pop {r4, r5, r6, pc}

@ The same, but only the inner loop can be left for a return.
function merged_retries
    push {r4, r5, r6, lr}
    movs r4, #3
    movs r5, #8
1:  bl straight
    cmp r0, #0
    beq 2f
    subs r5, #1
    bne 1b
    movs r5, #8
    subs r4, #1
    bne 1b
    bl halts
2:  pop {r4, r5, r6, pc}

@ One loop, whose step and test the compiler has copied.
function two_ways_back
    push {r4, r5, r6, lr}
    movs r4, #8
1:  bl straight
    cmp r0, #0
    beq 2f
    subs r4, #1
    bne 1b
    pop {r4, r5, r6, pc}
2:  subs r4, #1
    bne 1b
    pop {r4, r5, r6, pc}

function call_in_the_test
    push {r4, lr}
1:  bl straight
    cmp r0, #0
    bne 1b
    pop {r4, pc}

@ The outer loop's first pass jumps straight into the inner one. So the outer test lies on the cycle
@ that avoids the head, which looks like the inner loop.
function inside_out
    push {r4, r5, r6, lr}
    movs r4, #3
    movs r5, #8
1:  bl straight
    subs r5, #1
    bne 1b
2:  subs r4, #1
    beq 3f
    ldr r5, [r6]
    cmp r5, #0
    beq 2b
    b 1b
3:  pop {r4, r5, r6, pc}

@ An outer loop without marks, entered at the head of an inner loop that has them.
function around_marks
    push {r4, lr}
"$l.90 limit inner 8":
    nop
1:  nop
"$l.91 pass inner":
    bl straight
    cmp r0, #0
    bne 1b
    subs r4, #1
    beq 2f
"$l.92 limit inner 8":
    nop
    b 1b
2:  pop {r4, pc}

@ Three levels, of which only the middle one has marks. The innermost can leave them all.
function marks_between
    push {r4, lr}
1:
"$l.93 limit middle 5":
    nop
2:  nop
"$l.94 pass middle":
3:  bl straight
    cmp r0, #1
    beq 4f
    bhi 3b
    subs r5, #1
    bne 2b
    subs r4, #1
    bne 1b
4:  pop {r4, pc}
