// Runs firmware on rp2040js, and prints the worst call of each function that it is told to watch,
// and the most cycles that each instruction took within those calls.
// check.py writes the job to standard input as JSON, and reads the answer in the same form.
'use strict';
const { RP2040 } = require('rp2040js');

const FLASH = 0x10000000;
const SRAM = 0x20000000;
const STACK_TOP = 0x20042000;
const FINISHED = 0x10fffff0; // where the entry point returns to; nothing lies there
const MOST_INSTRUCTIONS = 2e9;

const job = JSON.parse(require('fs').readFileSync(0, 'utf8'));
const chip = new RP2040();
const core = chip.core;

// The emulator would carry on after an unknown instruction, a stray access or a breakpoint.
function stop(...what) {
    throw new Error(`${what.join(' ')}, at 0x${core.PC.toString(16)}`);
}
chip.logger = { debug() {}, info() {}, warn: stop, error: stop };
chip.onBreak = () => stop('a call failed');

// By an instruction's place in flash, plus 1 if the core did not go on two bytes further.
const slowest = new Uint8Array(chip.flash.length);

// Runs until the core reaches an address, and says what that took. Within a call, `watched` is null.
function runTo(address, watched) {
    const top = core.SP;
    const cost = { instructions: 0, cycles: 0, stack: 0 };
    while (core.PC !== address) {
        const worst = watched?.get(core.PC);
        if (worst) {
            const call = runTo(core.LR & ~1, null);
            for (const measure in call) {
                worst[measure] = Math.max(worst[measure], call[measure]);
            }
            worst.calls++;
            continue;
        }
        const from = core.PC;
        const cycles = core.executeInstruction();
        if (!watched) {
            const slot = from - FLASH + (core.PC === from + 2 ? 0 : 1);
            slowest[slot] = Math.max(slowest[slot], cycles);
        }
        cost.cycles += cycles;
        cost.stack = Math.max(cost.stack, top - core.SP);
        if (++cost.instructions > MOST_INSTRUCTIONS) {
            stop('the firmware does not end');
        }
    }
    return cost;
}

for (const [address, hex] of job.memory) {
    const [memory, start] = address < SRAM ? [chip.flash, FLASH] : [chip.sram, SRAM];
    memory.set(Buffer.from(hex, 'hex'), address - start);
}
core.registers[0] = job.argument;
core.SP = STACK_TOP;
core.LR = FINISHED | 1;
core.PC = job.entry;
const watched = new Map(job.watch.map((at) => [at, { calls: 0, instructions: 0, cycles: 0, stack: 0 }]));
runTo(FINISHED, watched);
const steps = [];
slowest.forEach((cycles, slot) => cycles && steps.push([FLASH + (slot & ~1), slot % 2 === 1, cycles]));
console.log(JSON.stringify({ calls: [...watched.values()], steps }));
