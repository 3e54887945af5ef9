export const EXAMPLES = {
  URL: 'https://API.example.com:443/v1/orders/?sort=date&api_key=not-a-real-key&email=someone@example.com&page=2',
  curl: [
    'curl https://api.example.com/v1/chat \\',
    "  -H 'Authorization: Bearer not-a-real-key' \\",
    `  --json '{"model": "large-2", "messages": [{"role": "user", "content": "Hello"}]}'`,
  ].join('\n'),
  'MCP call': JSON.stringify(
    {
      protocol: 'mcp',
      action: 'tools/call',
      target: 'github/create_issue',
      payload: { title: 'Fix the build' },
    },
    null,
    2,
  ),
};
