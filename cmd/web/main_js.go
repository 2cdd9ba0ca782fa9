package main

import (
	"context"
	"encoding/json"
	"runtime/debug"
	"syscall/js"
)

func main() {
	debug.SetMemoryLimit(heapBytes)
	worker := js.Global()
	send := func(m message) {
		text, _ := json.Marshal(m) // it holds only strings and numbers
		worker.Call("postMessage", string(text))
	}
	requests := make(chan string, 1)
	worker.Set("onmessage", js.FuncOf(func(_ js.Value, args []js.Value) any {
		requests <- args[0].Get("data").String()
		return nil
	}))
	send(message{Last: true}) // ready
	for text := range requests {
		var r request
		if err := json.Unmarshal([]byte(text), &r); err != nil {
			send(r.failure(err))
			continue
		}
		// Nothing cancels the work: the page stops it by ending the worker.
		send(r.answer(context.Background(), send))
	}
}
