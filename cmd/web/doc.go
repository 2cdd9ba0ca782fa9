// Command web is the program behind algent's web page. It is compiled to
// WebAssembly and runs in a worker of the browser; see docs/web.md.
//
// The page in site/ sends it a request, and gets messages back until one is the
// last. All markup is made here, by the templates that the report uses too.
package main
