import { Button, FileButton, NativeSelect, Switch } from "@mantine/core";
import { Play, Square } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { InputError, messageOf } from "../../ocean/errors.ts";
import {
  audibleSpeedUp,
  heard,
  LONGEST_SOUND_S,
  SOUNDS,
  type SoundName,
  samplingRateHz,
  synthesise,
} from "../../studies/listening/sounds.ts";
import type { Response } from "../../studies/listening/synthesis.ts";
import { download, fileStem } from "../files/download.ts";
import { announce } from "../store/messages.ts";
import { currentScenario } from "../store/workbench.ts";

const OWN = "own";
const LARGEST_AUDIO_BYTES = 50e6;

async function decode(file: File, rateHz: number): Promise<Float64Array> {
  if (file.size > LARGEST_AUDIO_BYTES)
    throw new InputError(`${file.name} is over the limit of ${LARGEST_AUDIO_BYTES / 1e6} MB.`);
  const audio = await new OfflineAudioContext(1, 1, rateHz).decodeAudioData(await file.arrayBuffer()).catch(() => {
    throw new InputError(`${file.name} is not a kind of audio that this browser reads.`);
  });
  if (audio.duration > LONGEST_SOUND_S)
    announce("info", `Only the first ${LONGEST_SOUND_S} s of ${file.name} are used.`);
  const channels = Array.from({ length: audio.numberOfChannels }, (_, n) => audio.getChannelData(n));
  return Float64Array.from({ length: Math.min(audio.length, LONGEST_SOUND_S * rateHz) }, (_, i) =>
    channels.reduce((sum, it) => sum + it[i], 0),
  );
}

/** Plays a sound as it is sent or as the probe hears it, and saves the latter. */
export function Listen({ response }: { response: Response }): ReactNode {
  const [sound, setSound] = useState<string>("ping");
  const [file, setFile] = useState<File | null>(null);
  const [shifted, setShifted] = useState(true);
  const [playing, setPlaying] = useState<HTMLAudioElement>();
  useEffect(() => {
    if (!playing) return;
    playing.onended = () => setPlaying(undefined);
    playing.play().catch((error: unknown) => announce("error", `The sound could not be played: ${messageOf(error)}`));
    return () => {
      playing.pause();
      URL.revokeObjectURL(playing.src);
    };
  }, [playing]);
  const audible = audibleSpeedUp(response);
  const speedUp = shifted ? audible : 1;

  const make = (through: boolean, use: (wav: Uint8Array) => void) => async (): Promise<void> => {
    try {
      const rateHz = samplingRateHz(response, speedUp);
      const sent =
        sound === OWN && file ? await decode(file, rateHz) : synthesise(sound as SoundName, response, speedUp, rateHz);
      const { wavBytes } = await import("../../formats/saving/wav.ts");
      use(wavBytes(through ? heard(sent, response, speedUp, rateHz) : sent, rateHz));
    } catch (error) {
      announce("error", messageOf(error));
    }
  };
  const play = (wav: Uint8Array): void =>
    setPlaying(new Audio(URL.createObjectURL(new Blob([wav as BlobPart], { type: "audio/wav" }))));
  const choices = Object.entries({ ...SOUNDS, ...(file && { [OWN]: file.name }) }).map(([value, label]) => ({
    value,
    label,
  }));
  const pickFile = (picked: File | null): void => {
    if (!picked) return;
    setFile(picked);
    setSound(OWN);
  };
  return (
    <>
      <div className="field-row">
        <NativeSelect
          aria-label="Sound"
          data={choices}
          value={sound}
          onChange={({ target }) => setSound(target.value)}
        />
        <FileButton onChange={pickFile} accept="audio/*" inputProps={{ "aria-label": "Your own sound" }}>
          {(props) => (
            <Button variant="default" {...props}>
              Your own…
            </Button>
          )}
        </FileButton>
      </div>
      <div className="field-row">
        <Button
          leftSection={playing ? <Square size={13} /> : <Play size={13} />}
          onClick={playing ? () => setPlaying(undefined) : make(true, play)}
        >
          {playing ? "Stop" : "Listen"}
        </Button>
        <Button variant="default" onClick={make(false, play)}>
          As sent
        </Button>
        <Button
          variant="default"
          onClick={make(true, (wav) => download(`${fileStem(currentScenario().title)}.wav`, wav))}
        >
          Save WAV
        </Button>
      </div>
      {audible !== 1 && (
        <Switch
          label={`Play ${audible} times as fast, to be audible`}
          checked={shifted}
          onChange={({ target }) => setShifted(target.checked)}
        />
      )}
    </>
  );
}
