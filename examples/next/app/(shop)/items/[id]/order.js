"use server";

import { total } from "../../../../lib/price.js";

export async function order(id, quantity) {
  return total(id, quantity);
}
