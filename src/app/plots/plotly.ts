/** The only module that imports Plotly, with just the trace types in use. It is loaded on demand. */
import Plotly from "plotly.js/lib/core";
import heatmap from "plotly.js/lib/heatmap";

Plotly.register([heatmap]);

export { Plotly };
