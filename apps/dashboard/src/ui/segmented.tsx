import { useId } from 'react';

interface Props<Option> {
  label: string;
  options: readonly Option[];
  value: Option;
  name?: (option: Option) => string;
  onChange: (option: Option) => void;
}

export function Segmented<Option extends string>(props: Props<Option>) {
  const { label, options, value, name = String, onChange } = props;
  const group = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {options.map((option) => (
        <label key={option}>
          <input
            type="radio"
            name={group}
            checked={option === value}
            onChange={() => onChange(option)}
          />
          {name(option)}
        </label>
      ))}
    </div>
  );
}
