package expr

type failure struct{ err error }

// Fail abandons the work up to the nearest Catch or Try.
func Fail(err error) { panic(failure{err}) }

// Check fails unless the error is nil.
func Check(err error) {
	if err != nil {
		Fail(err)
	}
}

// Must returns the value, or fails with the error.
func Must[T any](value T, err error) T {
	Check(err)
	return value
}

// Catch, when deferred, stores the error given to Fail.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case failure:
		*err = r.err
	default:
		panic(r)
	}
}

// Try runs work, and returns the error that abandoned it, if one did.
func Try(work func()) (err error) {
	defer Catch(&err)
	work()
	return nil
}
