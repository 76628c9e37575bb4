import Link from "next/link";

export default function Home() {
  return (
    <Link href="/items/tea" prefetch={false}>
      Tea
    </Link>
  );
}
