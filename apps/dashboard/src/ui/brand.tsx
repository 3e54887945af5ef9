export function Brand() {
  return (
    <span className="brand">
      <img src="/icon.svg" alt="" width={24} height={24} />
      <span>FailMemory</span>
    </span>
  );
}
