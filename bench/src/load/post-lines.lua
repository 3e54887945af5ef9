-- For wrk: POSTs each line of a file in turn. Arguments: the file, and the line to start at.
local requests, index = {}, 0

function init(args)
  for line in io.lines(args[1]) do
    requests[#requests + 1] = wrk.format("POST", nil, nil, line)
  end
  index = tonumber(args[2])
end

function request()
  index = index % #requests + 1
  return requests[index]
end

function done(summary)
  local e = summary.errors
  io.write(string.format('\n{"answers":%d,"errors":%d,"seconds":%f}\n', summary.requests,
    e.status + e.connect + e.read + e.write, summary.duration / 1e6))
end
