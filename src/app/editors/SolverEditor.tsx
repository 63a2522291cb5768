import { NativeSelect, Switch } from "@mantine/core";
import { Fragment, type ReactNode, useMemo } from "react";
import { withStatedAttenuation } from "../../ocean/migrations.ts";
import { withValue } from "../../ocean/paths.ts";
import type { Settings } from "../../ocean/scenario.ts";
import { AUTOMATIC } from "../../solvers/automatic.ts";
import type { Solver } from "../../solvers/core/contract.ts";
import { describeOptions, type OptionInfo } from "../../solvers/options.ts";
import { solvers } from "../../solvers/registry.ts";
import { ManualLink } from "../ManualLink.tsx";
import { solverPage } from "../manual/sections.ts";
import { chooseSolver, QUESTIONS, reasonOf } from "../status/solver-choice.ts";
import { useSettled } from "../store/derived.ts";
import { useField, useSolver } from "../store/field.ts";
import { currentScenario, setValue, useScenario, useValue } from "../store/workbench.ts";
import { Choice, ChoiceField, NumberField } from "./fields.tsx";

const GROUPS = Object.entries(QUESTIONS)
  .map(([question, group]) => ({
    group,
    items: solvers
      .filter((it) => it.question === question)
      .map(({ id, title }, i) => ({ value: id, label: i ? title : `${title} (recommended)` })),
  }))
  .filter(({ items }) => items.length);

const ACCURACIES = {
  preview: "Preview (about 0.5 dB)",
  standard: "Standard (about 0.1 dB)",
  fine: "Fine (about 0.02 dB)",
};

/** The aims above are for the loss in a field. */
const PLAIN_ACCURACIES = { preview: "Preview", standard: "Standard", fine: "Fine" };

function OptionField({ solver, option }: { solver: Solver; option: OptionInfo }): ReactNode {
  const path = ["solver", "settings", solver.id, option.name];
  const fromFile = useScenario(({ solver: it }) =>
    it.useFileSettings ? it.fileSettings[solver.id]?.[option.name] : undefined,
  );
  const fallback = fromFile ?? option.default;
  const value = useValue<Settings[string] | undefined>(path) ?? fallback;
  const labels = { label: option.title, title: option.description };
  if (option.type === "boolean") {
    return <Switch {...labels} checked={value === true} onChange={({ target }) => setValue(path, target.checked)} />;
  }
  if (option.enum) {
    const choose = (to: string | undefined): void =>
      setValue(["solver"], withStatedAttenuation(withValue(currentScenario(), path, to)).solver);
    const options = {
      ...(fallback === undefined && { "": "automatic" }),
      ...Object.fromEntries(option.enum.map((it) => [it, it])),
    };
    return (
      <Choice {...labels} value={String(value ?? "")} options={options} onChange={(to) => choose(to || undefined)} />
    );
  }
  const refuse = (typed: number): string | undefined =>
    solver.options.safeParse({ [option.name]: typed }).error?.issues[0].message;
  return (
    <NumberField
      {...labels}
      path={path}
      unit={option.unit ?? ""}
      placeholder={String(fallback ?? "automatic")}
      refuse={refuse}
    />
  );
}

function Resolution(): ReactNode {
  const resolution = useSettled(useField(({ value, stale }) => (stale ? undefined : value?.resolution)));
  return (
    <dl className="definitions hint" aria-label="Resolution used">
      {Object.entries(resolution ?? {}).map(([name, value]) => (
        <Fragment key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}

export function SolverEditor(): ReactNode {
  const solver = useSolver();
  const { id, fileSettings, useFileSettings } = useScenario((scenario) => scenario.solver);
  const reason = useField(({ value }) => (id === AUTOMATIC ? reasonOf(value) : undefined));
  const options = useMemo(() => (solver ? describeOptions(solver) : []), [solver]);
  return (
    <>
      <NativeSelect
        label="Method"
        title="Automatic picks one that suits this ocean, and says why."
        value={id}
        data={[
          { value: AUTOMATIC, label: "Automatic" },
          ...(solver || id === AUTOMATIC ? [] : [{ value: id, label: `${id} (not in this version)` }]),
          ...GROUPS,
        ]}
        onChange={({ target }) => chooseSolver(target.value)}
      />
      {reason && <p className="hint">{reason}</p>}
      {solver && !reason && (
        <p className="hint">
          {solver.summary} <cite>{solver.citation}</cite>
        </p>
      )}
      {solver && (
        <p className="hint">
          <ManualLink page={solverPage(solver.id)}>Its page in the manual</ManualLink>
        </p>
      )}
      <ChoiceField
        label="Accuracy"
        path={["solver", "accuracy"]}
        fallback="standard"
        options={solver?.gives.includes("field") === false ? PLAIN_ACCURACIES : ACCURACIES}
      />
      {Object.hasOwn(fileSettings, id) && (
        <Switch
          title="Otherwise the steps are chosen to meet the accuracy above."
          label="Use the imported file's steps and counts"
          checked={useFileSettings}
          onChange={({ target }) => setValue(["solver", "useFileSettings"], target.checked)}
        />
      )}
      <div className="field-grid">
        {solver &&
          options.map((option) => <OptionField key={`${solver.id} ${option.name}`} solver={solver} option={option} />)}
      </div>
      <Resolution />
    </>
  );
}
