/** The four kinds of task, as a student meets them. */
import { Button, Textarea } from "@mantine/core";
import { useInViewport, useWindowEvent } from "@mantine/hooks";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { type Answer, isFinished } from "../../lessons/answers.ts";
import { agrees, brokenRule, changeIsMade, goalIsMet, hintFor, rightChoice } from "../../lessons/judging.ts";
import {
  type Calculation,
  type Essay,
  type Experiment,
  type Goal,
  MAX_TEXT_LENGTH,
  MEASURES,
  type Step,
} from "../../lessons/lesson.ts";
import { measured, outcomeOf } from "../../lessons/measures.ts";
import { rounded } from "../../ocean/quantities.ts";
import type { Scenario } from "../../ocean/scenario.ts";
import { NumberInput } from "../editors/NumberInput.tsx";
import { physicsKey, useFollowed } from "../store/tasks.ts";
import { useScenario } from "../store/workbench.ts";
import { numbersOf } from "./draft-fields.tsx";
import { figureOf, oceanTask, sceneTask, Unfinished } from "./measuring.tsx";
import { Phrase, Prose } from "./Prose.tsx";
import { apply, record } from "./running.ts";

interface CardProps<Task> {
  readonly task: Task;
  readonly step: Step;
  readonly answer: Answer;
}

interface VerdictProps {
  readonly right?: boolean;
  readonly title: string;
  /** What was measured, which stays in sight while the student scrolls away to the controls. */
  readonly figure?: string;
  readonly children?: ReactNode;
}

function Verdict({ right, title, figure, children }: VerdictProps): ReactNode {
  const { ref, inViewport } = useInViewport();
  return (
    <div className="verdict" role="status" data-right={right}>
      <b ref={ref}>{title}</b>
      {children}
      {figure && !inViewport && (
        <span className="verdict-afar" aria-hidden>
          {title} {figure}
        </span>
      )}
    </div>
  );
}

const Hint = ({ text }: { text?: string }): ReactNode =>
  text && (
    <p className="prose">
      <Phrase text={text} />
    </p>
  );

/** Judges the prediction by the ocean as the student has made it. */
function Outcome({ task, step, answer }: CardProps<Experiment>): ReactNode {
  const [work] = useState(() => oceanTask((workforce, ocean) => outcomeOf(workforce, task, step, ocean)));
  const state = useFollowed(work);
  const value = state.stale ? undefined : state.value;
  const right = value && task.choices[rightChoice(task, value.found.answer)];
  const isRight = right?.label === answer.given;
  useEffect(() => value && record({ right: isRight }, value.ocean), [value, isRight]);
  if (!value) return <Unfinished state={state} />;
  const { before, after } = value.found;
  return (
    <Verdict
      right={isRight}
      figure={`Now ${figureOf(task.measure, after)}.`}
      title={isRight ? "As you predicted." : `Not so: ${right?.label ?? "none of these"}.`}
    >
      <p className="hint">
        {MEASURES[task.measure][0]}: {figureOf(task.measure, before)} before, {figureOf(task.measure, after)} now.
      </p>
      {!isRight && <Hint text={task.choices.find(({ label }) => label === answer.given)?.hint} />}
      <Prose text={task.explanation} />
    </Verdict>
  );
}

/** Predict, change, see. Behind a veil a prediction is final, so it is confirmed first. */
export function ExperimentCard({ task, step, answer }: CardProps<Experiment>): ReactNode {
  const { choices, question, change } = task;
  const [picked, pick] = useState(() => choices.findIndex(({ label }) => label === answer.given));
  const made = useScenario((scenario) => changeIsMade(task, scenario));
  const isGiven = answer.given !== undefined;
  const predict = (i: number): void => record({ given: choices[i].label, right: undefined });
  const choose = (i: number): void => {
    pick(i);
    if (!step.veil) predict(i);
  };
  return (
    <>
      <fieldset className="prediction" disabled={isGiven && (made || step.veil !== undefined)}>
        <legend>{question}</legend>
        {[...choices.entries()].map(([i, { label }]) => (
          <label key={i}>
            <input type="radio" name="prediction" checked={picked === i} onChange={() => choose(i)} /> {label}
          </label>
        ))}
      </fieldset>
      {step.veil && !isGiven && (
        <Button disabled={picked < 0} onClick={() => predict(picked)}>
          That is my prediction
        </Button>
      )}
      {isGiven && !made && (
        <Verdict title="Now try it.">
          <p>{change.instruction}</p>
          <Button variant="default" onClick={() => apply([change])}>
            Do it for me
          </Button>
        </Verdict>
      )}
      {isGiven && made && <Outcome {...{ task, step, answer }} />}
    </>
  );
}

export function CalculationCard({ task, step, answer }: CardProps<Calculation>): ReactNode {
  const [work] = useState(() => sceneTask((workforce) => measured(workforce, task.measure, step)));
  const state = useFollowed(work);
  const computed = state.value;
  const given = typeof answer.given === "number" ? answer.given : undefined;
  const [typed, setTyped] = useState(given);
  const [isAsked, ask] = useState(false);
  const { right, shown } = answer;
  const [name, unit] = MEASURES[task.measure];
  // The number is committed as the field is left, which may be the very click that asks for the check.
  useEffect(() => {
    if (!isAsked || computed === undefined) return;
    ask(false);
    if (typed !== undefined && typed !== given) record({ given: typed, right: agrees(task, typed, computed) });
  }, [isAsked, typed, given, computed, task]);
  const finished = isFinished(answer);
  return (
    <>
      <fieldset
        className="field-row question"
        disabled={finished}
        onKeyDown={({ key }) => key === "Enter" && ask(true)}
      >
        <NumberInput label={task.question} placeholder="Your answer" unit={unit} value={typed} onCommit={setTyped} />
        {!finished && <Button onClick={() => ask(true)}>Check</Button>}
      </fieldset>
      {computed === undefined && <Unfinished state={state} />}
      {given !== undefined && !finished && (
        <Verdict right={false} title={`The solver does not find ${figureOf(task.measure, given)}.`}>
          <Hint text={hintFor(task, given)} />
          <Button variant="default" onClick={() => record({ shown: true })}>
            Show me
          </Button>
        </Verdict>
      )}
      {finished && computed !== undefined && (
        <Verdict
          right={shown ? undefined : right}
          title={shown ? "Here is the solver's answer." : "The solver agrees."}
        >
          <p className="hint">
            {name}: {figureOf(task.measure, computed)}.
          </p>
          <Prose text={task.explanation} />
        </Verdict>
      )}
    </>
  );
}

export function EssayCard({ task, answer }: CardProps<Essay>): ReactNode {
  const [text, setText] = useState(String(answer.given ?? ""));
  const [isCompared, compare] = useState(answer.given !== undefined);
  const save = (): void => {
    if (text.trim() && text !== answer.given) record({ given: text });
  };
  useWindowEvent("pagehide", save);
  return (
    <>
      <Textarea
        className="question"
        label={task.question}
        rows={5}
        maxLength={MAX_TEXT_LENGTH}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onBlur={save}
      />
      {!isCompared && (
        <Button disabled={!text.trim()} onClick={() => compare(true)}>
          That is my answer
        </Button>
      )}
      {isCompared && (
        <Verdict title={task.explanation ? "Compare yours with this." : "Your answer is kept."}>
          <Prose text={task.explanation} />
        </Verdict>
      )}
    </>
  );
}

function targetOf({ measure, from, to }: Goal): string {
  const [least, most] = [from, to].map((it) => (it === undefined ? undefined : figureOf(measure, it)));
  if (least && most) return least === most ? least : `${least} to ${most}`;
  return least ? `${least} or more` : `${most ?? "anything"} or less`;
}

/** "source.beamPattern" is "source beam pattern". */
const inWords = (path: string): string =>
  path
    .replace(/^studies\./, "")
    .replace(/\.|(?=[A-Z])/g, " ")
    .toLowerCase();

const taskKey = (scenario: Scenario): string => physicsKey(scenario, scenario.receivers.probes, scenario.studies);

export function GoalCard({ task, step, answer }: CardProps<Goal>): ReactNode {
  const { scene } = step;
  const [work] = useState(() => oceanTask((workforce, ocean) => measured(workforce, task.measure, step, ocean)));
  const [isHinted, hint] = useState(false);
  const state = useFollowed(work);
  const value = state.stale ? undefined : state.value;
  const broken = useScenario((scenario) => brokenRule(task, scene, scenario));
  const isMet = value !== undefined && !broken && goalIsMet(task, value.found);
  // An ocean that met the goal stays the answer while the student plays on.
  const keep = useEffectEvent(({ found, ocean }: { found: number; ocean: Scenario }) => {
    const given = rounded(found, 5);
    const isNew = taskKey(ocean) !== taskKey(scene) && (given !== answer.given || isMet !== answer.right);
    if (isNew && (isMet || !answer.right)) record({ given, right: isMet }, ocean);
  });
  useEffect(() => value && keep(value), [value]);
  const show = (): void => {
    record({ shown: !answer.right });
    void apply(task.solution, scene);
  };
  const name = broken && (numbersOf(scene).find(({ path }) => path === broken)?.name ?? inWords(broken));
  return (
    <>
      <p className="question">{task.question}</p>
      <Verdict
        right={isMet || undefined}
        figure={value ? `Now ${figureOf(task.measure, value.found)}.` : "Measuring…"}
        title={isMet ? "Goal met." : `Aim for ${targetOf(task)}.`}
      >
        {value ? (
          <p className="hint">
            {MEASURES[task.measure][0]}: {figureOf(task.measure, value.found)}.
          </p>
        ) : (
          <Unfinished state={state} />
        )}
        {name && <p>That does not count, since this must stay as it was: {name}.</p>}
        {isMet && <Prose text={task.explanation} />}
        {!isMet && isHinted && <Hint text={task.hint} />}
        {!isMet && !isHinted && task.hint && (
          <Button variant="default" onClick={() => hint(true)}>
            Give me a hint
          </Button>
        )}
        {!isMet && (isHinted || !task.hint) && task.solution.length > 0 && (
          <Button variant="default" onClick={show}>
            Show me
          </Button>
        )}
      </Verdict>
    </>
  );
}
