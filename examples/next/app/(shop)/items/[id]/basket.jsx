"use client";

import { useState } from "react";
import { format } from "../../../../lib/price.js";
import { order } from "./order.js";

export function Basket({ id }) {
  const [cents, setCents] = useState();
  if (cents !== undefined) return <p>You paid {format(cents)}</p>;
  return (
    <button type="button" onClick={async () => setCents(await order(id, 3))}>
      Buy three
    </button>
  );
}
