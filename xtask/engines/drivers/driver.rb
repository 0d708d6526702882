# frozen_string_literal: true

# Runs patterns in Ruby. src/engine.rs has the protocol.
require 'timeout'

$VERBOSE = nil

def compiled(pattern)
  Regexp.new(pattern, Regexp::FIXEDENCODING)
rescue RegexpError, ArgumentError
  nil
end

def run(search, whole, text)
  found = search.match(text)
  span = found && "#{found.pre_match.bytesize}-#{text.bytesize - found.post_match.bytesize}"
  whole ? "#{whole.match?(text) ? 1 : 0}:#{span}" : '?'
end

# Some loops that match nothing never end.
def run_all(search, whole, texts)
  Timeout.timeout(0.5) { texts.map { |text| run(search, whole, text) } }
rescue Timeout::Error
  texts.map { '?' }
end

$stdin.each_line(chomp: true) do |line|
  pattern, *texts = line.split(/ /, -1).drop(1).map { |hex| [hex].pack('H*').force_encoding('UTF-8') }
  search = compiled(pattern)
  whole = search && compiled("\\A(?:#{pattern})\\z")
  puts search ? run_all(search, whole, texts).join(' ') : 'error'
end
