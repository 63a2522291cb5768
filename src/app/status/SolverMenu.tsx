import { Button, Popover, SegmentedControl } from "@mantine/core";
import { ChevronUp } from "lucide-react";
import { memo, type ReactNode, useState } from "react";
import { roughDuration } from "../../ocean/quantities.ts";
import type { Solver } from "../../solvers/core/contract.ts";
import { solverById, solvers } from "../../solvers/registry.ts";
import type { SolverOutlook } from "../../solvers/survey.ts";
import { useLocked } from "../store/derived.ts";
import { useField, useSolver } from "../store/field.ts";
import { AUTOMATIC } from "../store/opening.ts";
import { setValue, useScenario } from "../store/workbench.ts";
import { chooseSolver, QUESTIONS, reasonOf, simplifications, useSurvey } from "./solver-choice.ts";

const FEW = 4;
const ACCURACIES = [
  { value: "preview", label: "Preview" },
  { value: "standard", label: "Standard" },
  { value: "fine", label: "Fine" },
];

interface OptionProps {
  readonly id: string;
  readonly title: string;
  readonly time?: string;
  readonly about?: string;
  readonly onChosen: () => void;
  readonly children?: ReactNode;
}

function Option({ id, title, time, about, onChosen, children }: OptionProps): ReactNode {
  const chosen = useScenario(({ solver }) => solver.id === id);
  const choose = (): void => {
    chooseSolver(id);
    onChosen();
  };
  return (
    <button type="button" className="solver-option" aria-pressed={chosen} title={about} onClick={choose}>
      <b>{title}</b> <span>{time}</span> {children}
    </button>
  );
}

function SolverOption({
  solver: { id, title, summary },
  outlook,
  onChosen,
}: {
  solver: Solver;
  outlook?: SolverOutlook;
  onChosen: () => void;
}): ReactNode {
  const limits = outlook ? (outlook.refusal ? [outlook.refusal] : simplifications(outlook)) : [];
  const time = outlook?.seconds === undefined ? outlook && "cannot" : roughDuration(outlook.seconds);
  return (
    <Option {...{ id, title, time, onChosen }} about={summary}>
      {limits.map((limit) => (
        <small key={limit} className={outlook?.valid || outlook?.refusal ? undefined : "doubtful"}>
          {limit}
        </small>
      ))}
      {outlook && !limits.length && <small>{summary.split(/[.:](?: |$)/)[0]}.</small>}
    </Option>
  );
}

/** Those that give a field and know of no fault here; failing any, the least bad. */
function fewOf(survey: readonly SolverOutlook[]): SolverOutlook[] {
  const able = survey.filter(({ id, refusal }) => !refusal && solverById(id).gives[0] === "field");
  const valid = able.filter((outlook) => outlook.valid);
  return (valid.length ? valid : able).slice(0, FEW);
}

function Options({ onChosen }: { onChosen: () => void }): ReactNode {
  const [survey, status] = useSurvey();
  const automatic = useScenario(({ solver }) => solver.id === AUTOMATIC);
  const reason = useField(({ value, stale }) => (automatic && !stale ? reasonOf(value) : undefined));
  const accuracy = useScenario(({ solver }) => solver.accuracy ?? "standard");
  const few = survey ? fewOf(survey) : [];
  const option = (solver: Solver): ReactNode => (
    <SolverOption key={solver.id} {...{ solver, onChosen }} outlook={survey?.find(({ id }) => id === solver.id)} />
  );
  return (
    <>
      <Option id={AUTOMATIC} title="Automatic" onChosen={onChosen}>
        <small>{reason ?? "Chooses again after each edit, by the ocean's physics and the time."}</small>
      </Option>
      <section aria-label="For this ocean">
        <h3>{few.length && !few[0].valid ? "None suits this ocean fully; the nearest" : "For this ocean"}</h3>
        {few.map(({ id }) => option(solverById(id)))}
        {status.phase === "running" && <p className="hint">Weighing each method…</p>}
        {status.phase === "failed" && <p className="hint">{status.message}</p>}
        {status.phase === "idle" && <p className="hint">The ocean has an error to mend first.</p>}
      </section>
      <h3>The others, by question</h3>
      {Object.entries(QUESTIONS).map(([question, words]) => {
        const rest = solvers.filter((it) => it.question === question && few.every(({ id }) => id !== it.id));
        return (
          rest.length > 0 && (
            <details key={question}>
              <summary>{words}</summary>
              {rest.map(option)}
            </details>
          )
        );
      })}
      <SegmentedControl
        fullWidth
        size="xs"
        aria-label="Accuracy of the run"
        data={ACCURACIES}
        value={accuracy}
        onChange={(to) => setValue(["solver", "accuracy"], to)}
      />
    </>
  );
}

/** The solver's name in the status line, which opens on the choice of another. */
export const SolverMenu = memo((): ReactNode => {
  const [opened, setOpened] = useState(false);
  const id = useScenario(({ solver }) => solver.id);
  const title = useSolver()?.title;
  const name = id === AUTOMATIC ? ["Automatic", title].filter(Boolean).join(": ") : (title ?? id);
  if (useLocked("solver")) return <b>{name}</b>;
  return (
    <Popover
      opened={opened}
      onChange={setOpened}
      position="top-start"
      width="min(30rem, 100vw - 1rem)"
      middlewares={{ flip: false, shift: { crossAxis: true, padding: 8 } }}
      shadow="md"
      trapFocus
      returnFocus
    >
      <Popover.Target>
        <Button
          size="compact-xs"
          h={24}
          variant="default"
          aria-label={`Method: ${name}`}
          rightSection={<ChevronUp size={13} />}
          onClick={() => setOpened(!opened)}
        >
          {name}
        </Button>
      </Popover.Target>
      <Popover.Dropdown className="solver-menu">
        <Options onChosen={() => setOpened(false)} />
      </Popover.Dropdown>
    </Popover>
  );
});
