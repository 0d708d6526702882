# frozen_string_literal: true

# Runs patterns in Ruby. src/engine.rs has the protocol.
require 'timeout'

$VERBOSE = nil
# A loop that never ends may not heed the timeout.
Process.setrlimit(:DATA, 1 << 30)

def compiled(pattern)
  Regexp.new(pattern, Regexp::FIXEDENCODING)
rescue RegexpError, ArgumentError
  nil
end

def spans(found)
  bytes = ->(index) { found.offset(index).compact.map { |at| found.string[0, at].bytesize }.join('-') }
  found && (0...found.size).map(&bytes).join(',')
end

def run(search, whole, text)
  matches = text.to_enum(:scan, search).map { spans(Regexp.last_match) }
  whole ? "#{spans(whole.match(text))}:#{matches.join(';')}" : '?'
end

# Some loops that match nothing never end, and some leave a group that ends before it starts.
def run_all(search, whole, texts)
  Timeout.timeout(0.5) { texts.map { |text| run(search, whole, text) } }
rescue Timeout::Error, ArgumentError, RegexpError, NoMemoryError
  texts.map { '?' }
end

$stdin.each_line(chomp: true) do |line|
  pattern, *texts = line.split(/ /, -1).drop(1).map { |hex| [hex].pack('H*').force_encoding('UTF-8') }
  search = compiled(pattern)
  whole = search && compiled("\\A(?:#{pattern})\\z")
  puts search ? run_all(search, whole, texts).join(' ') : 'error'
end
