import { type CSSVariablesResolver, createTheme } from "@mantine/core";

const small = { defaultProps: { size: "xs" } };

export const theme = createTheme({
  fontFamily: 'Inter, system-ui, -apple-system, "Segoe UI", Roboto, sans-serif',
  primaryColor: "sea",
  primaryShade: 8,
  defaultRadius: "sm",
  respectReducedMotion: true,
  colors: {
    sea: ["#e6f6fb", "#cdeaf4", "#a0d6e9", "#6fc1de", "#48afd4", "#2b9fca", "#1689b4", "#0d769e", "#086587", "#07506c"],
    dark: [
      "#dde5ec",
      "#bcc8d3",
      "#9aa9b7",
      "#6b7c8c",
      "#364452",
      "#2a3642",
      "#1f2a35",
      "#161f28",
      "#111820",
      "#0b1016",
    ],
  },
  components: {
    Button: small,
    Menu: { defaultProps: { shadow: "md" } },
    TextInput: small,
    Textarea: small,
    NativeSelect: { defaultProps: { size: "xs", rightSectionWidth: 16 } },
    Switch: small,
    Checkbox: small,
  },
});

/** Mantine's own dimmed and error colours fall short of a 4.5:1 contrast. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--mantine-color-dimmed": "#566472",
    "--mantine-color-error": "#c22525",
    "--mantine-color-placeholder": "#667482",
  },
  dark: {
    "--mantine-color-dimmed": "#9aa9b7",
    "--mantine-color-error": "#ff8c8c",
    "--mantine-color-placeholder": "#8d9dac",
  },
});
