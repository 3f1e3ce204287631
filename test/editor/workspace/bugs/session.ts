/** @serializable json */
export class Session {
  user = '';
  onExpire: () => void = () => {};
}
