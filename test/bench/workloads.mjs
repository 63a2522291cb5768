// What the benchmark times. Each workload is a folder in workloads/ that holds the input files, set up as cheaply as
// gives the native program a median error of 0.5 dB, and converged.csv, a sample of that program's converged field.
//
// `files` starts with the main input. `peer` lists the native programs that do the same work, each as its name in
// SONOCLINE_PEERS and its arguments; they run in turn in a copy of the folder, and must leave `output` there.
// `atLeast` is the ratio of their time to ours that we hold ourselves to.

/** RAM 1.5 as quiet-oceans/ramsurf builds it takes a folder and its three files. */
const ram = {
  solver: "pe",
  files: ["ram.in"],
  peer: [["ram", "./", "ram.in", "tl.grid", "tl.line"]],
  output: "tl.grid",
  atLeast: 10,
};

export const workloads = [
  { name: "ram-munk-50hz", ...ram },
  { name: "ram-shelf-500hz", ...ram },
];
