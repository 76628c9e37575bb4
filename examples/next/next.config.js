export default {
  turbopack: {
    rules: {
      "*.{js,jsx,ts,tsx}": { condition: { not: "foreign" }, loaders: ["outedge/loader"] },
    },
  },
};
