import { format } from "./price.ts";

const response = await fetch(`/total${location.search}`);
(document.querySelector("output") as HTMLOutputElement).value = format(await response.json());
