import { notFound } from "next/navigation";
import { PRICES } from "../../../../lib/price.js";
import { Basket } from "./basket.jsx";

export default async function Item({ params }) {
  const { id } = await params;
  if (!Object.hasOwn(PRICES, id)) notFound();
  return <Basket id={id} />;
}
