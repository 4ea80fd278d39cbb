#!/bin/sh
# solve.sh STEPS FILE: tries Z3 on a goal in one way after another, and prints its last answer.
# An edit far away can renumber a goal and send one search astray, but seldom all of them.
for way in smt.case_split=3 smt.relevancy=0 smt.phase_selection=0; do
    answer=$(z3 -smt2 -st warning=false auto_config=false smt.mbqi=false smt.macro_finder=true \
        smt.arith.solver=2 smt.array.extensional=false "$way" "rlimit=$1" "$2")
    case $answer in unsat*) break ;; esac
done
echo "$answer"
